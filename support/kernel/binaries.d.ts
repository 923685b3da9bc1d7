/** The types of `#kernels`, which the build writes: each kernel's WebAssembly, in base64. */
export declare const BINARIES: Readonly<Record<string, string>>;
