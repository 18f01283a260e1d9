import { blockNoun } from '../../src/model/pieces.js';
import type { Stock } from '../../src/model/settings.js';
import { Section } from '../controls/parts.js';
import { state } from '../state/state.js';
import { type FieldSpec, MapFields } from './map-fields.js';

const PATH = ['goal', 'stock'];

function limit(label: string, key: keyof Stock, title: string, stock: Stock = {}): FieldSpec {
  const isAlone = Object.entries(stock).every(([other, most]) => other === key || most === undefined);
  const common = { rule: 'whole', suffix: '', placeholder: 'no limit' } as const;
  return { ...common, label, title, path: [...PATH, key], removes: isAlone ? PATH : undefined };
}

export function StockForm() {
  const editableMap = state.editableMap.value;
  if (!editableMap || editableMap.version < 2) return null;
  const { stock } = editableMap.goal;
  const noun = blockNoun(state.terrain.value?.block);
  return (
    <Section title="Stock">
      <MapFields
        specs={[
          limit(
            noun === 'cube' ? 'Cubes at hand' : 'Bricks at hand',
            'blocks',
            'Most blocks that are no wedges',
            stock,
          ),
          limit('Wedges at hand', 'wedges', 'Most wedges', stock),
          limit('Blocks in all', 'total', 'Most pieces of both kinds together', stock),
        ]}
      />
    </Section>
  );
}
