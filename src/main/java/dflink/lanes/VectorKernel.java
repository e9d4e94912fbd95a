package dflink.lanes;

/** The Vector API kernel. Only {@link KernelLoader} names it, so nothing else needs the incubator module. */
final class VectorKernel implements Kernel {
    VectorKernel() {
        if (Simd.WIDTH < 4) {
            throw new UnsupportedOperationException("vectors of fewer than 128 bits");
        }
    }

    @Override
    public Operations on(float[] memory) {
        return new Operations(
                new VectorSums(memory),
                new VectorEliminations(memory),
                new VectorBlocks(memory),
                new VectorSearches(memory),
                new VectorSpectra(memory),
                new VectorRotations(),
                new VectorRows(memory),
                new VectorSelections(memory),
                new VectorDecisions(memory),
                new VectorCounters(memory),
                new VectorDraws(memory),
                new VectorSurvivors(memory),
                new VectorLikelihoods(memory),
                new VectorBeliefs(memory),
                new VectorShortBeliefs(memory),
                new VectorButterflies(memory),
                new VectorShortButterflies(memory),
                new VectorDoubleSteps(memory));
    }

    @Override
    public String name() {
        return "vector-" + Simd.FLOATS.vectorBitSize();
    }
}
