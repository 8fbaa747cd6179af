<?php

/** A bank statement: one loop over 1,000 rows, with conditions and escaping. */

declare(strict_types=1);

namespace SmartyNative\Benches;

return new Workload(data: function (int $scale): array {
    $payees = ['Corner Bakery', 'Water & Power', "O'Neill's Garage", 'Café Zürich', 'Rent <flat 4>', 'Salary'];
    $balance = 250_000;
    $entries = [];
    for ($number = 1; $number <= 1000 * $scale; $number++) {
        $cents = $number * 7919 % 20_000 - 10_000;
        $entries[] = [
            'number' => $number,
            'day' => sprintf('2024-%02d-%02d', $number % 12 + 1, $number % 28 + 1),
            'payee' => $payees[$number % count($payees)],
            'cents' => $cents,
            'balance' => number_format(($balance += $cents) / 100, 2),
            'note' => $number % 7 === 0 ? "Invoice $number" : '',
        ];
    }
    return ['account' => 'Household', 'entries' => $entries];
});
