import * as z from 'zod/mini';
import { defineRequest, returns } from './messages';
import { pairId } from './pairs';
import { side } from './units';

/** The argument of each command by which one panel opens another. */
export const PANEL_ARGUMENTS = {
  showAlignment: z.object({ source: z.string(), target: z.optional(z.string()), system: z.optional(z.string()) }),
  showPhrases: z.object({ source: z.optional(z.string()), target: z.optional(z.string()) }),
  searchConcordance: z.object({ text: z.string(), side: z.optional(side) }),
  showNbest: z.object({ source: z.string() }),
  showLattice: z.object({ source: z.string() }),
};

export type PanelCommand = keyof typeof PANEL_ARGUMENTS;
export type PanelArgument<Command extends PanelCommand> = z.infer<(typeof PANEL_ARGUMENTS)[Command]>;

/** Any webview may open another panel. */
export const openPanel = defineRequest(
  'openPanel',
  z.object({ command: z.enum(Object.keys(PANEL_ARGUMENTS) as PanelCommand[]), argument: z.unknown() }),
  returns<null>(),
);

/** Any webview may put a translation in the editor. It is refused unless `source` is that of the segment in focus. */
export const putTranslation = defineRequest('putTranslation', z.object({ source: z.string(), text: z.string() }), returns<null>());

/** Sets one of a pair's `options` in phrasewright.json. Without a value, it removes the option. */
export const setOption = defineRequest(
  'setOption',
  z.object({ pair: pairId, name: z.string(), value: z.optional(z.unknown()) }),
  returns<null>(),
);
