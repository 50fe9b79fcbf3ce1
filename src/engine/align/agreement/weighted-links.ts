import { linkSource, linkTarget } from '../../corpus/links';
import { CERTAIN } from './counts';

/** A link within one piece, with its weight, in one integer: a byte each for source, target and weight. */
export function weightedLink(source: number, target: number, weight: number): number {
  return (source << 16) | (target << 8) | weight;
}

export function certainLink(packed: number): number {
  return weightedLink(linkSource(packed), linkTarget(packed), CERTAIN);
}

export const weightedSource = (packed: number): number => packed >> 16;
export const weightedTarget = (packed: number): number => (packed >> 8) & 0xff;
export const linkWeight = (packed: number): number => packed & 0xff;
