package dev.posterra.store.jobs;

/** A client's name for one submission, with a digest that tells whether a repeat is the same request. */
public record Idempotency(String key, String requestSha256) {}
