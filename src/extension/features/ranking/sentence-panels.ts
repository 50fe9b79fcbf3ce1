import { getLattice } from '../../../protocol/lattice';
import { getNbest, rateTranslation, scoreRatedSources, type SentenceInput } from '../../../protocol/nbest';
import { PANEL_ARGUMENTS } from '../../../protocol/panels';
import type { Context } from '../../context';
import { WebviewHost, type WebviewOptions } from '../../webview/host';
import type { Trials } from './trials';

/** The N-best and Lattice panels, which follow the cursor and the weights on trial. */
export function sentencePanels(context: Context, trials: Trials): void {
  const requests = [getNbest, rateTranslation, scoreRatedSources];
  sentencePanel(context, trials, 'showNbest', { name: 'nbest', title: 'N-best List', kind: 'panel', requests });
  sentencePanel(context, trials, 'showLattice', { name: 'lattice', title: 'Lattice', kind: 'panel', requests: [getLattice] });
}

function sentencePanel(context: Context, trials: Trials, command: 'showNbest' | 'showLattice', options: WebviewOptions): void {
  const { pairs, focus } = context;
  const host = new WebviewHost<SentenceInput>(context, options);
  let subject: SentenceInput['subject'];
  const inputFor = (next = subject): SentenceInput => {
    subject = next && { pair: next.pair, source: next.source };
    const pair = pairs.all.find(({ id }) => id === subject?.pair) ?? pairs.active;
    return { subject, trial: trials.get(pair), dragged: trials.dragged(pair) };
  };
  const update = (): void => host.setInput(inputFor());
  host.follow(inputFor);
  context.own(trials.onDidChange(update), pairs.onDidChange(update));

  context.command(command, async (argument) => {
    const pair = await pairs.require();
    const linked = PANEL_ARGUMENTS[command].safeParse(argument).data;
    host.setInput(inputFor(linked ? { pair: pair.id, source: linked.source } : await focus.refresh()));
    await host.show();
  });
}
