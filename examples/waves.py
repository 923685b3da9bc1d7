"""A compressor as a program. Each wave gives a rule to every pair of neighbours that is
at least THETA times as frequent as the most frequent one.

Usage: python3 waves.py INPUT.json THETA > GRAMMAR.json
"""
import json
import sys
import time
from collections import Counter


def compress(text, terminals, theta):
    rules = {}
    while len(text) > 1:
        counts = Counter(zip(text, text[1:]))
        enough = max(2, theta * max(counts.values()))
        shorter, i = [], 0
        while i < len(text):
            pair = tuple(text[i : i + 2])
            is_frequent = counts[pair] >= enough
            shorter.append(rules.setdefault(pair, terminals + len(rules)) if is_frequent else text[i])
            i += 2 if is_frequent else 1
        if len(shorter) == len(text):
            break
        text = shorter
    return [*rules, text]


with open(sys.argv[1], encoding="utf-8") as file:
    given = json.load(file)
started = time.perf_counter()
rules = compress(given["rules"][0], len(given["terminals"]), float(sys.argv[2]))
print(f"RESULT compress_ms={1000 * (time.perf_counter() - started)}", file=sys.stderr)
json.dump({"rules": rules}, sys.stdout)
