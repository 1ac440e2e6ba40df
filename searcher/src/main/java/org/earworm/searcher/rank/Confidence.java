package org.earworm.searcher.rank;

import java.util.List;

public class Confidence { public static final Confidence FITTED = new Confidence(); public record Evidence() { public static Evidence of(Clue c, List<Hit> h, long n) { return new Evidence(); } } public double[] of(Evidence e) { return new double[0]; } }
