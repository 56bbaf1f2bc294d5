const wrap = (text) => `<![CDATA[${text}]]>`;
// BUG: the text may hold the end marker.
const unwrap = (xml) => xml.slice(9, xml.indexOf("]]>"));

export const bug = {
  kind: "constant",
  generate: (random) => random.string({ min: 8, max: 40 }),
  arbitrary: (fc) => fc.string({ minLength: 8, maxLength: 40 }),
  execute: (text) => text,
  transforms: { roundTrip: (text) => unwrap(wrap(text)) },
};
