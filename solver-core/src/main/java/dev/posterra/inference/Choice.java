package dev.posterra.inference;

import java.util.List;

/** The methods that a run chose, in the order in which they ran, and why. */
public record Choice(List<String> methods, String reason) {}
