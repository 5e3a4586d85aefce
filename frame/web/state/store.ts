import { useLayoutEffect, useState } from 'preact/hooks';

/** A value that outlasts views. Those that `use` it are drawn again when it changes. */
export class Store<T> {
  private readonly listeners = new Set<() => void>();

  constructor(public value: T) {}

  set(value: T): void {
    if (value === this.value) return;
    this.value = value;
    for (const listener of this.listeners) listener();
  }

  use(): T {
    const [, setSeen] = useState({ value: this.value });
    const drawn = this.value;
    useLayoutEffect(() => {
      const listener = (): void => setSeen({ value: this.value });
      if (drawn !== this.value) listener();
      this.listeners.add(listener);
      return () => this.listeners.delete(listener);
    }, [this]);
    return drawn;
  }
}
