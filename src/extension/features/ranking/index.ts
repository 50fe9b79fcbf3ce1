import type { Context, Feature } from '../../context';
import { chooseSystem } from './choose-system';
import { comparePanel } from './compare-panel';
import { sentencePanels } from './sentence-panels';
import { speechLattices } from './speech-lattices';
import { Trials } from './trials';
import { weightsView } from './weights-view';

/** N-best lists, weights, lattices and comparing systems. */
export const RANKING_FEATURES: Feature[] = [chooseSystem, speechLattices, pages];

/** These share the weights that the user is trying. */
function pages(context: Context): void {
  const trials = new Trials(context.extension.workspaceState);
  context.own(trials);
  sentencePanels(context, trials);
  weightsView(context, trials, comparePanel(context, trials));
}
