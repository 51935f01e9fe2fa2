/** A file imported as its text. Vite goes by `?raw`, and the build by `with { type: 'text' }`. */
declare module '*?raw' {
  const text: string;
  export default text;
}
