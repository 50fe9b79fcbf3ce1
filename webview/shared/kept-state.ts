import { useCallback, useState } from 'preact/hooks';
import { vscode } from './vscode-api';

/** Like useState for a JSON value, but it survives hiding the page and reloading the window. */
export function useKeptState<Value>(key: string, initial: Value): [Value, (value: Value) => void] {
  const [value, setValue] = useState(() => recall<Value>(key) ?? initial);
  const set = useCallback((next: Value) => {
    keep(key, next);
    setValue(next);
  }, [key]);
  return [value, set];
}

export function recall<Value>(key: string): Value | undefined {
  return vscode.getState()?.[key] as Value | undefined;
}

export function keep(key: string, value: unknown): void {
  vscode.setState({ ...vscode.getState(), [key]: value });
}
