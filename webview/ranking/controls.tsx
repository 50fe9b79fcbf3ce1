import type { ComponentChildren, VNode } from 'preact';
import { useKeptState } from '../shared/kept-state';
import { Icon } from '../shared/states';

/** A button that reads as a link, for use in a line of text. */
export function LinkButton({ children, title, onClick }: { children: ComponentChildren; title?: string; onClick(): void }): VNode {
  return <button type="button" class="link" title={title} onClick={onClick}>{children}</button>;
}

/** A part of a page that folds away, and stays as it was left. `name` is its key in the page's state. */
export function Fold({ name, title, open: initial = true, children }: { name: string; title: ComponentChildren; open?: boolean; children: ComponentChildren }): VNode {
  const [open, setOpen] = useKeptState(`fold.${name}`, initial);
  return (
    <section class={`fold fold-${name}`}>
      <h2>
        <button type="button" class="plain" aria-expanded={open} onClick={() => setOpen(!open)}>
          <Icon name={open ? 'chevron-down' : 'chevron-right'} />{title}
        </button>
      </h2>
      {open && children}
    </section>
  );
}

export function ProgressBar({ label, fraction }: { label: string; fraction: number }): VNode {
  return <progress aria-label={label} max={1} value={fraction} />;
}

export function Note({ icon = 'info', children }: { icon?: string; children: ComponentChildren }): VNode {
  return <p class="note muted"><Icon name={icon} /><span>{children}</span></p>;
}
