package dev.posterra.rockphysics;

/**
 * A porous rock that holds water and CO₂: Gassmann's equation with Brie's rule for the fluid (Zhao and Curtis,
 * Physically Structured Variational Inference, equations 8 to 13). Moduli are in GPa and densities in g/cm³, so
 * velocities are in km/s.
 *
 * <p>CO₂ first softens the rock and then only lightens it, so the velocity has a minimum, and near that a velocity has
 * two saturations.
 */
public record Rock(
        double mineralBulkModulus,
        double dryBulkModulus,
        double dryShearModulus,
        double waterBulkModulus,
        double co2BulkModulus,
        double mineralDensity,
        double waterDensity,
        double co2Density,
        double porosity,
        double brieExponent) {

    /** The P velocity when CO₂ fills that share of the pores. */
    public double velocity(double saturation) {
        double water = 1 - saturation;
        double brie = Math.pow(water, brieExponent);
        double fluidModulus = brie * waterBulkModulus + (1 - brie) * co2BulkModulus;
        double fluidDensity = water * waterDensity + saturation * co2Density;
        double biot = 1 - dryBulkModulus / mineralBulkModulus;
        double bulkModulus =
                dryBulkModulus + biot * biot / (porosity / fluidModulus + (biot - porosity) / mineralBulkModulus);
        double density = (1 - porosity) * mineralDensity + porosity * fluidDensity;
        return Math.sqrt((bulkModulus + 4 * dryShearModulus / 3) / density);
    }

    /** Whether the dry frame is within Voigt's bound, as every real one is. */
    public boolean isPossible() {
        return dryBulkModulus <= (1 - porosity) * mineralBulkModulus;
    }
}
