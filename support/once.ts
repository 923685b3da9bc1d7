/** Makes the value when it is first asked for. */
export function once<V>(make: () => V): () => V {
  let made: [V] | undefined;
  return () => (made ??= [make()])[0];
}

/** Makes one value for each object, and keeps it as long as the object lives. */
export function onceEach<K extends object, V, A extends unknown[]>(
  make: (key: K, ...rest: A) => V,
): (key: K, ...rest: A) => V {
  const made = new WeakMap<K, V>();
  return (key, ...rest) => {
    if (!made.has(key)) made.set(key, make(key, ...rest));
    return made.get(key) as V;
  };
}
