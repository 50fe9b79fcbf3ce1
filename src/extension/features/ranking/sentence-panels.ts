import { getLattice } from '../../../protocol/lattice';
import { getNbest, rateTranslation, scoreRatedSources, viewSystem, type SentenceInput } from '../../../protocol/nbest';
import { PANEL_ARGUMENTS } from '../../../protocol/panels';
import type { Context } from '../../context';
import { WebviewHost, type WebviewOptions } from '../../webview/host';
import type { Trials } from './trials';

/** The N-best and Lattice panels, which follow the cursor and what is on trial. */
export function sentencePanels(context: Context, trials: Trials): void {
  const requests = [getNbest, rateTranslation, scoreRatedSources];
  sentencePanel(context, trials, 'showNbest', { name: 'nbest', title: 'N-best List', kind: 'panel', requests });
  sentencePanel(context, trials, 'showLattice', { name: 'lattice', title: 'Lattice', kind: 'panel', requests: [getLattice] });
}

/** Lets a page choose the system that those two panels show. */
export function handleViewSystem<Input>(host: WebviewHost<Input>, { pairs }: Context, trials: Trials): void {
  host.handle(viewSystem, ({ pair: id, system }) => {
    const pair = pairs.find(id);
    if (pair) trials.view(pair, system);
    return null;
  });
}

function sentencePanel(context: Context, trials: Trials, command: 'showNbest' | 'showLattice', options: WebviewOptions): void {
  const { pairs, focus } = context;
  const host = new WebviewHost<SentenceInput>(context, options);
  let subject: SentenceInput['subject'];
  const inputFor = (next = subject): SentenceInput => {
    subject = next && { pair: next.pair, source: next.source };
    const pair = pairs.find(subject?.pair) ?? pairs.active;
    const system = trials.viewed(pair);
    return system ? { subject, system } : { subject, trial: trials.get(pair), dragged: trials.dragged(pair) };
  };
  const update = (): void => host.setInput(inputFor());
  host.follow(inputFor);
  handleViewSystem(host, context, trials);
  context.own(trials.onDidChange(update), pairs.onDidChange(update));

  context.command(command, async (argument) => {
    const pair = await pairs.require();
    const linked = PANEL_ARGUMENTS[command].safeParse(argument).data;
    host.setInput(inputFor(linked ? { pair: pair.id, source: linked.source } : await focus.refresh()));
    await host.show();
  });
}
