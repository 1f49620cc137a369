package org.tightframe.core.family;

import java.util.List;

/** A named recipe with numeric parameters. Its arguments are passed in the order of {@link #parameters}. */
public interface Family {
    /** The name that sweeps use. */
    String label();

    List<Parameter> parameters();

    /**
     * The arguments, with those left off the end at their defaults and whole numbers rounded.
     *
     * @throws InvalidInputException below {@code path}, for one that is missing or out of range
     */
    default double[] checked(String path, double... given) {
        List<Parameter> parameters = parameters();
        if (given.length > parameters.size()) {
            throw new IllegalArgumentException(label() + " takes " + parameters.size() + " arguments");
        }
        double[] arguments = new double[parameters.size()];
        for (int k = 0; k < arguments.length; k++) {
            Parameter parameter = parameters.get(k);
            arguments[k] = k < given.length ? parameter.checked(given[k], path) : parameter.fallback(path);
        }
        return arguments;
    }
}
