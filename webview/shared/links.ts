import { openPanel, type PanelArgument, type PanelCommand } from '../../src/protocol/panels';
import { request } from './channel';

/** Opens another panel on this text. */
export function showPanel<Command extends PanelCommand>(command: Command, argument: PanelArgument<Command>): void {
  void request(openPanel, { command, argument });
}
