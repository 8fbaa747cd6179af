<?php

/** A forum thread: a layout, two includes for each of 25 posts, objects and modifiers. */

declare(strict_types=1);

namespace SmartyNative\Benches;

return new Workload(data: function (int $scale): array {
    $member = fn (string $name, int $posts): object => new class ($name, $posts) {
        public function __construct(public string $name, public int $posts)
        {
        }

        public function rank(): string
        {
            return $this->posts > 500 ? 'regular' : 'newcomer';
        }
    };
    $members = [$member('fern_42', 1280), $member('moss & stone', 37), $member('Åkerbär', 604)];
    $posts = [];
    for ($number = 1; $number <= 25 * $scale; $number++) {
        $posts[] = [
            'number' => $number,
            'author' => $members[$number % 3],
            'text' => str_repeat("Water them when the soil's dry, and keep them < 20 °C.\n", $number % 4 + 1),
            'tags' => array_slice(['tomatoes', 'raised beds', 'frost'], $number % 4),
            'edited' => $number % 5 === 0 ? 'a typo' : null,
        ];
    }
    $boards = ['news' => 'News', 'vegetables' => 'Vegetables', 'trees' => 'Trees & shrubs', 'swap' => 'Seed swap'];
    return ['site' => 'The Allotment', 'subject' => 'Seedlings "wilt" overnight'] + compact('boards', 'posts');
});
