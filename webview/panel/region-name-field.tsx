import { useLayoutEffect, useRef } from 'preact/hooks';
import type { Plan, PlanRegion } from '../../src/model/plan.js';
import { regionName } from '../../src/plan/explain/region-names.js';
import { namingEdits, ownNameOf } from '../tools/region-naming.js';
import { StringField } from './field.js';

/** Stands on a region's card until the name is written, or given up. */
export function RegionNameField({ plan, region, onDone }: { plan: Plan; region: PlanRegion; onDone(): void }) {
  const ref = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    const input = ref.current!.querySelector('vscode-text-field')!.shadowRoot!.querySelector('input')!;
    input.focus();
    input.select();
  }, []);
  function onKeyDown(event: KeyboardEvent): void {
    if (event.key !== 'Enter' && event.key !== 'Escape') return;
    // Enter would go on to press the button that gets the focus back.
    event.preventDefault();
    ref.current!.parentElement!.querySelector<HTMLElement>('.rename')!.focus();
    onDone();
  }
  return (
    <div ref={ref} class="fields named" onKeyDown={onKeyDown} onFocusOut={onDone}>
      <StringField
        label="Region name"
        value={ownNameOf(plan, region)}
        placeholder={ownNameOf(plan, region) ? 'no name' : regionName(plan, region.id)}
        destination={{ editsFor: (name) => namingEdits(plan, region, name?.trim() || undefined), isOnCard: true }}
        whyGone="The plan has changed."
      />
    </div>
  );
}
