// Node's types leave WebAssembly to the DOM library, which would let browser globals into every file.
declare namespace WebAssembly {
  const Memory: new (size: { initial: number; maximum: number }) => Memory;
  const Module: { new (bytes: Uint8Array): Module; imports(module: Module): { kind: string }[] };
  const Instance: new (module: Module, imports: Imports) => Instance;
  interface Memory {
    grow(pages: number): number;
  }
  interface Instance {
    exports: Exports;
  }
}
