import type { TextCodec } from '../../engine/text/codec';
import { spacingKinds } from '../../engine/text/spacing';

/** A phrase as text, spaced as its language does. */
export function joinForms(forms: readonly string[], { habits, spacing }: TextCodec): string {
  const kinds = spacingKinds(forms);
  return forms.map((form, at) => (at === 0 ? '' : habits.tokenized ? ' ' : spacing.between(kinds[at - 1], kinds[at])) + form).join('');
}
