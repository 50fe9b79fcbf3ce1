import type { ComponentType, VNode } from 'preact';
import type { SentenceInput } from '../../src/protocol/nbest';
import { keep, recall } from '../shared/kept-state';
import { useHost } from '../shared/mount';
import { Empty, WithModel } from '../shared/states';

export type Sentence = NonNullable<SentenceInput['subject']> & Omit<SentenceInput, 'subject'>;

/** Shows `page` for the sentence that the extension names or, after a reload, for the one that it last named. */
export function SentencePage({ page: Page, purpose }: { page: ComponentType<Sentence>; purpose: string }): VNode {
  const { input, pair } = useHost<SentenceInput>();
  if (input?.subject) keep('subject', input.subject);
  const kept = recall<SentenceInput['subject']>('subject');
  const subject = input?.subject ?? (kept?.pair === pair?.id ? kept : undefined);
  return (
    <WithModel>
      {() => (subject
        ? <Page {...subject} system={input?.system} trial={input?.trial} dragged={input?.dragged} />
        : <Empty>Put the cursor on a sentence in the editor, or select one, to see {purpose}.</Empty>)}
    </WithModel>
  );
}
