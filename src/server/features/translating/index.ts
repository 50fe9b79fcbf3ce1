import type { ServerContext, ServerFeature } from '../../context';
import { completion } from './completion';
import { confirming } from './confirming';
import { corpusFaults } from './corpus-faults';
import { doubts } from './doubts';
import { navigation } from './navigation';
import { Offers } from './offers';
import { targetChecks } from './target-checks';
import { terms } from './terms';
import { wholeFiles } from './whole-files';

function loop(context: ServerContext): void {
  const offers = new Offers(context.documents);
  for (const feature of [completion, confirming, navigation, doubts, targetChecks, terms]) feature(context, offers);
}

/** The translator's loop, and work on whole files. */
export const TRANSLATING_FEATURES: ServerFeature[] = [loop, wholeFiles, corpusFaults];
