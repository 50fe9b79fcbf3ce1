import { Grid, MAX_LENGTH } from '../grid';
import { CERTAIN, type LinkCounts, TAGS } from './counts';
import { linkWeight, weightedSource, weightedTarget } from './weighted-links';
import { LEVELS, resemblance, type Spelled } from './word-forms';

/** At each level, how many imagined links follow the coarser level. */
const BACK_OFF = [8, 8, 20].map((links) => links * CERTAIN);
/** Likewise for the share of a word's occurrences that are linked. */
const RATE_BACK_OFF = 4;
/** Every emission gets this much, so that one odd word cannot derail a path. */
const FLOOR = 0.03;
/** Look-alikes keep this power of their advantage however often they were seen with other words. */
const LASTING_RESEMBLANCE = 0.3;

/** The counts of one sentence's words. Arrays hold LEVELS entries for each position, unless noted. */
export class SentenceCounts {
  readonly keys = new Int32Array(LEVELS * MAX_LENGTH);
  /** The first position with the same key. */
  readonly firsts = new Int32Array(LEVELS * MAX_LENGTH);
  /** At first positions: the weight of this pair's own links, and the key's occurrences in this sentence. */
  readonly ownLinked = new Int32Array(LEVELS * MAX_LENGTH);
  private readonly repeats = new Int32Array(LEVELS * MAX_LENGTH);
  /** One over the key's share of the running words. */
  readonly rarities = new Float64Array(LEVELS * MAX_LENGTH);
  /** What each level's ratio is multiplied by in the word's estimate. */
  readonly mixture = new Float64Array(LEVELS * MAX_LENGTH);
  /** One for each position: the same for the base ratio, and the word's emission from the empty word. */
  readonly baseShares = new Float64Array(MAX_LENGTH);
  readonly emptyRatios = new Float64Array(MAX_LENGTH);

  constructor(private readonly counts: LinkCounts, private readonly side: 'source' | 'target') {}

  /** One over the share of the running words that the word at `position` has. */
  rarity(position: number): number {
    return this.rarities[LEVELS * position];
  }

  /** How often the word at `position` was learned since training, less how often it was forgotten. */
  learned(position: number): number {
    return this.counts.changes.get(this.keys[LEVELS * position], TAGS[this.side].occurs);
  }

  read({ forms, words }: Spelled): void {
    const { keys, firsts, repeats, ownLinked } = this;
    for (let i = 0, at = 0; i < words.length; i++) {
      for (let level = 0; level < LEVELS; level++, at++) {
        keys[at] = forms.keys[LEVELS * words[i] + level];
        let first = level;
        while (keys[first] !== keys[at]) first += LEVELS;
        firsts[at] = (first / LEVELS) | 0;
        ownLinked[at] = repeats[at] = 0;
        repeats[first]++;
      }
    }
  }

  /** `counted` says that the counts include this sentence. */
  weigh(length: number, counted: boolean): void {
    const { counts, keys, firsts, repeats, ownLinked, mixture } = this;
    const tags = TAGS[this.side];
    const runningWords = Math.max(0, counts.totals[this.side]) + length;
    const usualRate = Math.min(0.9, (Math.max(0, counts.totals.linked) / CERTAIN + 0.8 * length) / runningWords);
    for (let i = 0; i < length; i++) {
      let rate = usualRate;
      for (let level = LEVELS - 1; level >= 0; level--) {
        const at = LEVELS * i + level;
        const first = LEVELS * firsts[at] + level;
        const elsewhere = Math.max(0, counts.get(keys[at], tags.occurs) - (counted ? repeats[first] : 0));
        const linked = Math.max(0, counts.get(keys[at], tags.linked) - ownLinked[first]);
        this.rarities[at] = runningWords / (elsewhere + repeats[first]);
        mixture[at] = 1 / (linked + BACK_OFF[level]);
        rate = (linked / CERTAIN + RATE_BACK_OFF * rate) / (elsewhere + RATE_BACK_OFF);
      }
      this.emptyRatios[i] = Math.max(FLOOR, (1 - rate) / (1 - usualRate));
      let share = rate / usualRate;
      for (let level = 0; level < LEVELS; level++) share = (mixture[LEVELS * i + level] *= share) * BACK_OFF[level];
      this.baseShares[i] = share;
    }
  }
}

/**
 * Fills the emissions of both directions from one table of link counts. An emission is p(word | given word) over
 * p(word), so 1 means no evidence. Whole words back off to long stems, those to short stems, and those to spelling;
 * the result is scaled by the given word's fertility, which is how often it is linked.
 */
export class LinkScorer {
  /** Target words given source words, and the reverse. */
  readonly forward = new Grid();
  readonly backward = new Grid();
  readonly source: SentenceCounts;
  readonly target: SentenceCounts;
  /** The weight of the pair's own links, by level and the first positions of their keys. All zero between calls. */
  private readonly own = new Int32Array(LEVELS * MAX_LENGTH * MAX_LENGTH);

  constructor(private readonly counts: LinkCounts) {
    this.source = new SentenceCounts(counts, 'source');
    this.target = new SentenceCounts(counts, 'target');
  }

  /**
   * When the counts include this pair, pass its weighted links: they are left out, so that a rare word cannot
   * vouch for its own mistakes.
   */
  score(source: Spelled, target: Spelled, ownLinks?: Int32Array): void {
    const { forward, backward } = this;
    const height = source.words.length;
    const width = target.words.length;
    forward.given = backward.emitted = source.words;
    forward.emitted = backward.given = target.words;
    this.source.read(source);
    this.target.read(target);
    if (ownLinks) this.addOwn(ownLinks, width, 1);
    this.source.weigh(height, ownLinks !== undefined);
    this.target.weigh(width, ownLinks !== undefined);
    for (let i = 0; i < height; i++) {
      this.scoreRow(i, height, width);
      this.favourLookalikes(source, target, i);
    }
    for (let i = 0; i < height; i++) backward.emissions[i * (width + 1) + width] = this.source.emptyRatios[i];
    for (let j = 0; j < width; j++) forward.emissions[j * (height + 1) + height] = this.target.emptyRatios[j];
    if (ownLinks) this.addOwn(ownLinks, width, -1);
  }

  private addOwn(links: Int32Array, width: number, sign: number): void {
    const { source, target, own } = this;
    for (let k = 0; k < links.length; k++) {
      const weight = sign * linkWeight(links[k]);
      for (let level = 0; level < LEVELS; level++) {
        const i = source.firsts[LEVELS * weightedSource(links[k]) + level];
        const j = target.firsts[LEVELS * weightedTarget(links[k]) + level];
        own[LEVELS * (i * width + j) + level] += weight;
        source.ownLinked[LEVELS * i + level] += weight;
        target.ownLinked[LEVELS * j + level] += weight;
      }
    }
  }

  private scoreRow(i: number, height: number, width: number): void {
    const { source, target, counts, own } = this;
    const { keys, firsts, mixture, rarities, baseShares } = target;
    const forwardEmissions = this.forward.emissions;
    const backwardEmissions = this.backward.emissions;
    const base = FLOOR + source.baseShares[i];
    const levels = LEVELS;
    for (let j = 0; j < width; j++) {
      let forward = base;
      let backward = FLOOR + baseShares[j];
      // Coarsest level first: stems that were never linked have no linked words either.
      for (let level = levels - 1; level >= 0; level--) {
        const s = levels * i + level;
        const t = levels * j + level;
        let count = counts.get(source.keys[s], keys[t]);
        if (count > 0) count -= own[levels * (source.firsts[s] * width + firsts[t]) + level];
        if (count <= 0) break;
        forward += count * source.mixture[s] * rarities[t];
        backward += count * mixture[t] * source.rarities[s];
      }
      forwardEmissions[j * (height + 1) + i] = forward;
      backwardEmissions[i * (width + 1) + j] = backward;
    }
  }

  private favourLookalikes(source: Spelled, target: Spelled, i: number): void {
    const { forward, backward } = this;
    const word = source.words[i];
    const low = source.forms.bigrams[2 * word];
    const high = source.forms.bigrams[2 * word + 1];
    const { words, forms } = target;
    for (let j = 0; j < words.length; j++) {
      if (((low & forms.bigrams[2 * words[j]]) | (high & forms.bigrams[2 * words[j] + 1])) === 0) continue;
      const odds = resemblance(source.forms, word, forms, words[j]);
      if (odds === 0) continue;
      const lasting = Math.exp(LASTING_RESEMBLANCE * Math.log1p(odds));
      const one = j * (source.words.length + 1) + i;
      const other = i * (words.length + 1) + j;
      forward.emissions[one] = (forward.emissions[one] + odds * this.source.baseShares[i]) * lasting;
      backward.emissions[other] = (backward.emissions[other] + odds * this.target.baseShares[j]) * lasting;
    }
  }
}
