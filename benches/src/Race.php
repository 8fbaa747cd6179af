<?php

declare(strict_types=1);

namespace SmartyNative\Benches;

/** Times jobs in short turns, one after the other, so that a slow spell of the machine hits them all alike. */
final class Race
{
    private const TURN_SECONDS = 0.01;
    private const WARM_UP_SECONDS = 0.04;

    /**
     * @template Key
     * @param array<Key, Job> $jobs
     * @return array<Key, float> For each job, the seconds that its task took in its best turn.
     */
    public static function run(array $jobs, int $turns): array
    {
        $outputs = new Outputs();
        $processes = $best = [];
        foreach ($jobs as $key => $job) {
            $process = $processes[$key] = new Process('time', $job);
            $outputs->check($job, $process->answer());
            $best[$key] = self::warmUp($process);
        }
        while ($turns-- > 0) {
            foreach ($processes as $key => $process) {
                $times = (int) ceil(self::TURN_SECONDS / $best[$key]);
                $best[$key] = min($best[$key], $process->ask($times) / $times);
            }
        }
        foreach ($processes as $process) {
            $outputs->check($process->job, $process->ask(0));
        }
        return $best;
    }

    /** Lets the JIT compile, and returns a first estimate. */
    private static function warmUp(Process $process): float
    {
        for ($times = 1; ($seconds = $process->ask($times)) < self::WARM_UP_SECONDS / 2;) {
            $times *= 2;
        }
        return $seconds / $times;
    }
}
