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
     * @param class-string<Worker> $kind
     * @return array<Key, float> For each job, the seconds that its task took in its best turn.
     */
    public static function run(array $jobs, int $turns, string $kind = WarmWorker::class): array
    {
        $outputs = new Outputs();
        $workers = $best = [];
        foreach ($jobs as $key => $job) {
            $worker = $workers[$key] = new $kind($job);
            $outputs->check($job, $worker->output());
            $best[$key] = self::warmUp($worker);
        }
        while ($turns-- > 0) {
            foreach ($workers as $key => $worker) {
                $times = (int) ceil(self::TURN_SECONDS / $best[$key]);
                $best[$key] = min($best[$key], $worker->time($times) / $times);
            }
        }
        foreach ($workers as $key => $worker) {
            $outputs->check($jobs[$key], $worker->output());
        }
        return $best;
    }

    /** Lets the JIT compile, and returns a first estimate. */
    private static function warmUp(Worker $worker): float
    {
        for ($times = 1; ($seconds = $worker->time($times)) < self::WARM_UP_SECONDS / 2;) {
            $times *= 2;
        }
        return $seconds / $times;
    }
}
