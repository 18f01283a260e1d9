import { cloneElement, toChildArray, type ComponentChildren, type TargetedKeyboardEvent, type VNode } from 'preact';
import { useState } from 'preact/hooks';

const STEPS: Record<string, number> = { ArrowDown: 1, ArrowRight: 1, ArrowUp: -1, ArrowLeft: -1 };

interface ToolbarProps {
  label: string;
  class: string;
  orientation?: 'vertical';
  /** Buttons. */
  children: ComponentChildren;
}

/** One stop for the Tab key, with arrows between its buttons. */
export function Toolbar({ label, orientation, children, ...rest }: ToolbarProps) {
  const [stop, setStop] = useState(0);
  const onKeyDown = ({ key, currentTarget }: TargetedKeyboardEvent<HTMLElement>) => {
    const buttons = [...currentTarget.querySelectorAll('button')];
    if (key in STEPS) buttons.at((stop + STEPS[key]) % buttons.length)!.focus();
  };
  return (
    <div role="toolbar" aria-label={label} aria-orientation={orientation} onKeyDown={onKeyDown} {...rest}>
      {toChildArray(children).map((button, i) =>
        cloneElement(button as VNode, { tabIndex: i === stop ? 0 : -1, onFocus: () => setStop(i) }),
      )}
    </div>
  );
}
