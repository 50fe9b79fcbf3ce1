import type { Context } from '../../context';
import { showPlace } from '../../files';
import { counted, showMessage } from '../../messages';

/** Says once what a pair could not use of its glossaries and of the user's saved work. The tree lists it until it is mended. */
export function warnings({ pairs, output, own }: Context): void {
  const told = new Set<string>();
  own(pairs.onDidChange(() => {
    for (const pair of pairs.all) {
      const fresh = pair.warnings.filter(({ message }) => told.size < told.add(`${pair.id} ${message}`).size);
      if (fresh.length === 0) continue;
      for (const { message } of fresh) output.warn(message);
      const [{ message, place }, ...others] = fresh;
      void showMessage('warning', others.length > 0 ? `${message} (and ${counted(others.length, 'more warning')})` : message, {
        ...(place && { 'Open File': () => showPlace(place) }),
        ...(others.length > 0 && { 'Show All': () => output.show() }),
      });
    }
  }));
}
