import { placeholdersOf } from '../../../engine/text/codec';

export interface PlaceholderMismatch {
  readonly missing: string[];
  readonly extra: string[];
  readonly message: string;
}

/** `context` is a unit's or pair's; that of a plural form ends in brackets. */
export function placeholderMismatch(source: string, target: string, context = ''): PlaceholderMismatch | undefined {
  const extra = placeholdersOf(target);
  const missing = placeholdersOf(source).filter((placeholder) => {
    const at = extra.indexOf(placeholder);
    if (at >= 0) extra.splice(at, 1);
    return at < 0;
  });
  const differences = [...missing, ...extra];
  // One plural form may spell its number out where another shows it.
  const isCount = differences.length === 1 && /\[\w+\]$/.test(context) && /^%.*[diu]$|count|num|\bn\b/.test(differences[0]);
  if (differences.length === 0 || isCount) return undefined;
  const list = (placeholders: string[]): string => placeholders.slice(0, 10).join(' ');
  const parts = [missing.length > 0 && `lacks ${list(missing)}`, extra.length > 0 && `has an extra ${list(extra)}`];
  return {
    missing,
    extra,
    message: `the translation ${parts.filter(Boolean).join(' and ')}; give it the placeholders of its source`,
  };
}
