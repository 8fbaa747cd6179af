<?php

/** A bank statement of 40 entries: config variables, a recursive function, assignments, dates and `__get()`. */

declare(strict_types=1);

namespace SmartyNative\Benches;

return new Workload(suitsSmarty2: false, data: function (int $scale): array {
    $payee = fn (array $fields): object => new class ($fields) {
        public function __construct(private array $fields)
        {
        }

        public function __get(string $name): ?string
        {
            return $this->fields[$name];
        }

        public function town(): ?string
        {
            return $this->fields['town'] ?? null;
        }
    };
    $payees = array_map($payee, [['name' => 'corner bakery', 'town' => 'Ashby'], ['name' => 'Gas & Water']]);
    $group = fn (string $name, array $parts = []): array => compact('name', 'parts');
    return [
        'budget' => array_fill(0, 3, $group('living costs', [$group('rent'), $group('food', [$group('fruit')])])),
        'entries' => array_map(fn (int $day): array => [
            'booked' => 1_735_700_000 + $day * 86_400,
            'payee' => $payees[$day % 2],
            'purpose' => "Invoice $day for goods and services of the month before",
            'cents' => $day % 7 === 0 ? 250_000 : -137 * $day,
            'card' => $day % 3 === 0 ? '4000 1200' : null,
        ], range(1, 40 * $scale)),
    ];
});
