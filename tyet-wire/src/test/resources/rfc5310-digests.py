#!/usr/bin/env python3
"""Prints rfc5310-digests.csv by the steps of RFC 5310 3.3, with hashlib and no HMAC code.

The text is the LSP that SignerTest builds, with lifetime and checksum zero. A key of length N is
the octets 1, 2, ... N. In the "plain" rows a key is hashed only past the block size.
"""

import hashlib

for name in "sha1", "sha224", "sha256", "sha384", "sha512":
    size, block = hashlib.new(name).digest_size, hashlib.new(name).block_size
    body = bytes([10, 3 + size, 3, 0x01, 0x02]) + bytes.fromhex("878fe1f3") * (size // 4) + b"\x89\x02r1"
    header = bytes.fromhex("831b010014010000") + (27 + len(body)).to_bytes(2, "big")
    text = header + bytes.fromhex("0000" "0000000000010000" "00000007" "0000" "03") + body
    for length, plain in [(n, False) for n in (1, size - 1, size, size + 1, block - 1, block, block + 1)] + [(size + 1, True), (block + 1, True)]:
        key = bytes(range(1, length + 1))
        if length > (block if plain else size):
            key = hashlib.new(name, key).digest()
        key = key.ljust(block, b"\0")
        first = hashlib.new(name, bytes(k ^ 0x36 for k in key) + text).digest()
        second = hashlib.new(name, bytes(k ^ 0x5C for k in key) + first).hexdigest()
        print(f"HMAC_SHA_{name[3:]},{length},{str(plain).lower()},{second}")
