import { expect, it } from 'vitest';
import { openModel } from '../../../src/project';
import { COMMANDS, modelOf } from '../../support/loop-model';

it('the library completes, learns and looks up', async () => {
  const { folder } = await modelOf(COMMANDS);
  const model = await openModel(folder);
  expect(model.complete('Close the old file now.', 'Schließe die al')).toBe('te Datei jetzt.');
  await model.learn('Open the file.', 'Öffne die Akte.');
  expect(model.complete('Close the old file now.', 'Schließe die al')).toBe('te Akte jetzt.');
  expect((await openModel(folder)).matches('Open the file!', { count: 1 })).toMatchObject([{ target: 'Öffne die Akte.', percent: 75, confirmed: true }]);
});
