import { Emitter, type TextDocuments } from 'vscode-languageserver/node';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import type { Unit } from '../../../formats/document';
import { Assistant } from '../../../project/assist/assistant';
import type { Offer } from '../../../project/assist/offer';
import type { Translator } from '../../../project/translation/translator';

/** For each document. */
const MOST_KEPT = 50;

/** What was last suggested for the segments of open documents, by the target's URI. */
export class Offers {
  private readonly changed = new Emitter<string>();
  /** Fires with the URI of a document whose marks may have changed. */
  readonly onDidChange = this.changed.event;

  private readonly assistants = new WeakMap<Translator, Assistant>();
  private readonly byDocument = new Map<string, Map<string, Offer>>();
  private typing: { uri: string; key: string } | undefined;

  constructor(documents: TextDocuments<TextDocument>) {
    documents.onDidClose(({ document }) => this.byDocument.delete(document.uri));
    documents.onDidSave(() => this.typeIn(undefined));
  }

  assistant(translator: Translator): Assistant {
    const assistant = this.assistants.get(translator) ?? new Assistant(translator);
    this.assistants.set(translator, assistant);
    return assistant;
  }

  get(uri: string, { key, source }: Unit): Offer | undefined {
    const offer = this.byDocument.get(uri)?.get(key);
    return offer?.source === source.text ? offer : undefined;
  }

  set(uri: string, { key }: Unit, offer: Offer | undefined): void {
    const offers = this.byDocument.get(uri) ?? new Map<string, Offer>();
    this.byDocument.set(uri, offers);
    offers.delete(key);
    if (offer) offers.set(key, offer);
    if (offers.size > MOST_KEPT) offers.delete(offers.keys().next().value as string);
    this.changed.fire(uri);
  }

  /** Names the segment that is being typed, or that none is. */
  typeIn(segment: { uri: string; key: string } | undefined): void {
    const { typing } = this;
    if (typing && (typing.uri !== segment?.uri || typing.key !== segment.key)) this.changed.fire(typing.uri);
    this.typing = segment;
  }

  /** Whether a target is half typed, so that what it lacks is no fault yet. */
  isUnderWay(uri: string, unit: Unit): boolean {
    const text = this.typing?.uri === uri && this.typing.key === unit.key ? this.get(uri, unit)?.text : undefined;
    return text !== undefined && text !== unit.target.text && text.startsWith(unit.target.text);
  }
}
