import { cpSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

/** The README's title, picture and summary, and its table of pages. The rest is about the checkout. */
function contents() {
  const readme = readFileSync('README.md', 'utf8').replaceAll('\r', '');
  const [table] = /^(\|.*\n)+/m.exec(readme.slice(readme.indexOf('## Manual')));
  const [title, picture, summary] = readme.split('\n\n');
  return [title, summary, table, picture].join('\n\n');
}

/** Writes the manual into one folder, since VS Code's preview loads no picture from outside a page's own. */
export function writeManual(folder) {
  const write = (page, text) =>
    writeFileSync(join(folder, page), text.replace(/\]\((\.\.\/)?(docs|media\/screenshots)\//g, ']('));
  cpSync('media/screenshots', folder, { recursive: true });
  write('manual.md', contents());
  for (const page of readdirSync('docs').filter((file) => file.endsWith('.md'))) {
    // A preview has no Back button.
    write(page, `[Contents](manual.md)\n\n${readFileSync(join('docs', page), 'utf8')}`);
  }
}
