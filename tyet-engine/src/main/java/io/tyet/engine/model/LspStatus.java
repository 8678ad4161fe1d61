package io.tyet.engine.model;

import io.tyet.wire.pdu.Lsp;

/** An LSP in the database, with its remaining lifetime in seconds. */
public record LspStatus(Lsp lsp, int lifetime, boolean own) {}
