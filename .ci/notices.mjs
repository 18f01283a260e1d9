import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { readJson } from './tools.mjs';

function noticeOf(folder) {
  const { name, version, license, author } = readJson(join(folder, 'package.json'));
  const texts = readdirSync(folder)
    .filter((file) => /^(licen[cs]e|notice|copying)/i.test(file))
    .map((file) => readFileSync(join(folder, file), 'utf8').trim());
  if (!license && texts.length === 0) throw new Error(`${name} is bundled, but states no licence.`);
  const credit = author ? `By ${author.name ?? author}.` : '';
  return `${name} ${version} (${license ?? 'see below'})\n\n${texts.join('\n\n') || credit}`;
}

/** Writes the licence of each package that has code in the bundles. */
export function writeNotices(path, buildResults) {
  const folders = buildResults
    .flatMap(({ metafile }) => Object.values(metafile.outputs))
    .flatMap(({ inputs }) => Object.keys(inputs))
    .map((input) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(input)?.[0])
    .filter(Boolean);
  const notices = [...new Set([...new Set(folders)].map(noticeOf))].sort();
  writeFileSync(
    path,
    `${['Rampwright includes the following software.', ...notices].join(`\n\n${'-'.repeat(80)}\n\n`)}\n`,
  );
}
