package io.matlang.internal.dialect;

/**
 * Roughly what work costs on one database, in nanoseconds. Only the ratios matter.
 *
 * @param fetch to bring one row to the client
 * @param row to join or group one row
 * @param statement to fill one temporary table, however small
 */
public record Speeds(double fetch, double row, double statement) {}
