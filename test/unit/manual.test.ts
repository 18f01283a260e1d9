import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { parseMap, synthesize } from '../../src/index.js';
import { checkExpectation } from '../../src/plan/expect.js';

const read = (page) => readFileSync(page, 'utf8');
const firstExample = (page, language) => read(page).split(`\`\`\`${language}\n`)[1].split('```')[0];

test.each(['README.md', 'media/extension-page.md', 'docs/map-format.md'])(
  'the map in %s meets its expectation',
  async (page) => {
    const map = parseMap(firstExample(page, 'json'));
    expect(map.version).toBe(2);
    expect(checkExpectation(map.expect, await synthesize(map, { timeLimit: Infinity }))).toEqual([]);
  },
);

test('the library example prints what its comment says', () => {
  const code = firstExample('docs/command-line.md', 'js');
  const { stdout } = spawnSync(process.execPath, ['--input-type=module', '-e', code], { encoding: 'utf8' });
  expect(stdout.trim()).toBe(code.trim().split('// ').at(-1));
});

test('every link in the manual leads to a file, and to a heading in it', () => {
  const slug = (heading) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .trim()
      .replaceAll(' ', '-');
  const broken = ['README.md', ...readdirSync('docs').map((page) => `docs/${page}`)].flatMap((page) =>
    [
      ...read(page)
        .replace(/`[^`\n]*`/g, '')
        .matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g),
    ]
      .filter(([, file, anchor]) => {
        const target = file ? join(dirname(page), file) : page;
        return (
          !existsSync(target) ||
          (anchor &&
            !read(target)
              .match(/^#+ .*/gm)
              .map(slug)
              .includes(anchor))
        );
      })
      .map(([link]) => `${page}: ${link}`),
  );
  expect(broken).toEqual([]);
});
