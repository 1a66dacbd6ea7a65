package dev.posterra.guard;

/** Marks an application whose port has more than health and metrics, so that a metrics token alone does not guard it. */
public interface ServesData {}
