import { grown } from './memory';

/** A binary heap of integers, highest key first. */
export class MaxHeap {
  size = 0;
  private keys = new Float64Array(64);
  private items = new Int32Array(64);

  get top(): number {
    return this.items[0];
  }

  get topKey(): number {
    return this.keys[0];
  }

  push(key: number, item: number): void {
    if (this.size === this.keys.length) {
      this.keys = grown(this.keys, this.size + 1);
      this.items = grown(this.items, this.size + 1);
    }
    const { keys, items } = this;
    let at = this.size++;
    for (let parent = (at - 1) >> 1; at > 0 && keys[parent] < key; parent = (at - 1) >> 1) {
      keys[at] = keys[parent];
      items[at] = items[parent];
      at = parent;
    }
    keys[at] = key;
    items[at] = item;
  }

  pop(): number {
    const item = this.items[0];
    const last = --this.size;
    if (last > 0) this.replaceTop(this.keys[last], this.items[last]);
    return item;
  }

  replaceTop(key: number, item: number): void {
    const { keys, items, size } = this;
    let at = 0;
    for (let child = 1; child < size; child = 2 * at + 1) {
      if (child + 1 < size && keys[child + 1] > keys[child]) child++;
      if (keys[child] <= key) break;
      keys[at] = keys[child];
      items[at] = items[child];
      at = child;
    }
    keys[at] = key;
    items[at] = item;
  }
}
