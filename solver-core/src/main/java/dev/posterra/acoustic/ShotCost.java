package dev.posterra.acoustic;

final class ShotCost { static double seconds(Scheme s, WaveKernel k) { return 0; } }
