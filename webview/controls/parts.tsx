// Small parts that the panel and the stage share.
import type { ComponentChildren, JSX } from 'preact';
import { Icon, type IconName } from './icon.js';

type IconButtonProps = { icon: IconName; label: string } & JSX.IntrinsicElements['button'];

export const IconButton = ({ icon, label, ...rest }: IconButtonProps) => (
  <button class="tool" type="button" title={label} aria-label={label} {...rest}>
    <Icon name={icon} />
  </button>
);

/** `pattern` is a class that draws over the colour. */
export const Swatch = ({ colour, pattern = '' }: { colour?: string; pattern?: string }) => (
  <span class={`swatch ${pattern}`} style={{ backgroundColor: colour }} />
);

export const Section = (props: { title: ComponentChildren; class?: string; children: ComponentChildren }) => (
  <section class={props.class}>
    <h2>{props.title}</h2>
    {props.children}
  </section>
);

export const Note = ({ children }: { children: ComponentChildren }) => <p class="note">{children}</p>;

/** Values by their names. One that is absent is left out. */
export const Figures = ({ of }: { of: Record<string, string | undefined> }) => (
  <dl class="figures">
    {Object.entries(of).map(
      ([name, value]) =>
        value && (
          <div key={name}>
            <dt>{name}</dt>
            <dd>{value}</dd>
          </div>
        ),
    )}
  </dl>
);

interface SliderProps {
  label: string;
  max: number;
  value: number;
  onSlide(value: number): void;
}

/** A slider that keeps VS Code's colours; the toolkit has none. */
export const Slider = ({ label, max, value, onSlide }: SliderProps) => (
  <input
    type="range"
    aria-label={label}
    min={0}
    max={max}
    value={value}
    onInput={({ currentTarget }) => onSlide(currentTarget.valueAsNumber)}
  />
);
