// Makes a name for people of what a modelling tool called an object.

const wordsIn = (text: string) => new Set(text.split(/\s+/));

/** What tools call things. These are dropped wherever they stand. */
const JARGON = wordsIn(
  `ascii bezier brep circle collada collider collision component copy cube cuboid curve cylinder dae default defaultobject
  empty export exported extrude extrusion fbx geo geom geometry glb gltf group grp highpoly ico icosphere id inst instance
  lod lowpoly mat material merged mesh meshes model mtl node none null nurbs obj object objects plane poly polygon polymesh
  polysurface prefab prim primitive root rootnode scene shader shape sketchfab skp sphere stl submesh tex texture torus
  undefined unknown unnamed untitled uv`,
);

/** These say nothing alone, but belong in "toy box" or "oak table". A floor is named by its height. */
const VAGUE = wordsIn(
  `aluminium aluminum beige black blinn block blue body box brass brick brown ceramic chrome color colour concrete cone
  dark element entity fabric face floor glass glossy gold gray green grey ground high item lambert layer leather light
  line link low main marble matte metal new oak orange paint part phong pine plaster plastic rectangle red room rubber silver
  solid standard static steel stone surface tile translucent visual walnut white wood wooden world yellow`,
);

/** Parts that need their owner's name: "table top". */
const PARTS = wordsIn(
  'arm back base board bottom cushion frame leg lid panel plank rail seat shelf side slab step top tread',
);

const LONGEST = 40;

/** Letters and digits in turn, or a long run of hexadecimal digits, are an identifier. */
const isCode = (token: string) => /\d\p{L}+\d.*\p{L}|^(?=.*\d)[\da-f]{4,}$/iu.test(token);
/** In Latin letters a word has two or more, and a vowel. */
const isWord = (word: string) => !/^[a-z]+$/i.test(word) || /^(tv|pc|wc)$|^(?=..).*[aeiouy]/i.test(word);

/** "Table" for "SM_Table_01.003", and undefined for "Cube.004". */
export function tidyName(raw: string): string | undefined {
  if (raw.includes('\uFFFD')) return undefined;
  const words = raw
    .slice(0, 200)
    .replace(/^.*[:|/\\](?=.*\p{L})/u, '')
    .replace(/poly_?surface|\([^)]*\)/gi, '')
    .split(/[^\p{L}\p{M}\d'’]+/u)
    .filter((token) => !isCode(token))
    .flatMap((token) => token.split(/\d+|(?<=\p{Ll})(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll})/u))
    .filter((word) => /\p{L}/u.test(word) && isWord(word) && !JARGON.has(word.toLowerCase()))
    .filter((word, i, all) => all.findIndex((other) => other.toLowerCase() === word.toLowerCase()) === i);
  while (words.join(' ').length > LONGEST) words.pop();
  return words.every((word) => VAGUE.has(word.toLowerCase())) ? undefined : words.join(' ');
}

/** The first name that means something, of an object's own and those of the groups that hold it. */
export function chooseName(names: string[]): string | undefined {
  const [name, ...outer] = names.flatMap((raw) => tidyName(raw) ?? []);
  const owner = name && PARTS.has(name.toLowerCase()) && outer.find((other) => !PARTS.has(other.toLowerCase()));
  if (!owner) return name;
  return owner.toLowerCase().includes(name.toLowerCase()) ? owner : `${owner} ${name.toLowerCase()}`;
}
