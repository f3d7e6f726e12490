package io.github.petrel.core.internal.sql;

/**
 * What the SQL for one server depends on.
 *
 * @param sequences whether it has sequences
 * @param stacks whether one text may hold several statements
 * @param mostBytes the size of the largest statement that it takes
 * @param fractions whether times are sent with their fractions of a second
 */
public record Server(
    Grammar grammar, boolean sequences, boolean stacks, long mostBytes, boolean fractions) {}
