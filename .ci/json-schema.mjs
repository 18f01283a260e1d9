import { toJsonSchema } from '@valibot/to-json-schema';
import { writeFileSync } from 'node:fs';
import { bundle, ES_MODULES } from './bundles.mjs';

/** Writes the JSON schema that gives editors their completion, from the schema that checks maps. */
export async function writeJsonSchema(path) {
  const { outputFiles } = await bundle({ schema: 'src/map/schema.ts' }, { ...ES_MODULES, banner: {}, write: false });
  const { mapSchema } = await import(`data:text/javascript,${encodeURIComponent(outputFiles[0].text)}`);
  const schema = toJsonSchema(mapSchema);
  // The extension checks the cells itself; a second check of millions would only slow completion down.
  delete schema.properties.heights.items.items;
  writeFileSync(
    path,
    JSON.stringify(
      { title: 'Rampwright height map', allowComments: true, allowTrailingCommas: true, ...schema },
      null,
      2,
    ),
  );
}
