import { expect, it } from 'vitest';
import { TextDocuments } from 'vscode-languageserver/node';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { Offers } from '../../../src/server/features/translating/offers';

it('has a half-typed segment checked once it is left, even for the same key in another file', () => {
  const offers = new Offers(new TextDocuments(TextDocument));
  const changed: string[] = [];
  offers.onDidChange((uri) => changed.push(uri));
  for (const uri of ['de.po', 'de.po', 'fr.po']) offers.typeIn({ uri, key: 'Open' });
  expect(changed).toEqual(['de.po']);
});
