<?php

declare(strict_types=1);

namespace SmartyNative\Generator;

/** What came of rendering a sample. */
final class Outcome
{
    /**
     * @param list<string> $warnings each with its level
     * @param ?string $failure an exception's class, with the line of a compile error; or how the process ended
     * @param string $detail the failure's message, without what differs between two processes
     * @param array<string, int> $work what the extension has counted meanwhile, which is not compared
     */
    public function __construct(
        public readonly ?string $output = null,
        public readonly array $warnings = [],
        public readonly ?string $failure = null,
        public readonly string $detail = '',
        public readonly bool $endedProcess = false,
        public readonly array $work = [],
    ) {
    }

    public static function ofFatalError(string $message): self
    {
        $message = preg_replace('/ \(tried to allocate.*/', '', $message);
        return new self(failure: 'fatal error', detail: $message, endedProcess: true);
    }

    /** @param array<string, int> $work */
    public function withWork(array $work): self
    {
        return new self($this->output, $this->warnings, $this->failure, $this->detail, $this->endedProcess, $work);
    }

    /** The same with a fault in it, which no comparison should let pass. */
    public function spoiled(Dice $dice): self
    {
        if ($this->output === null) {
            return new self('fault', $this->warnings);
        }
        $at = $dice->between(0, strlen($this->output));
        return new self(substr_replace($this->output, 'fault', $at, 0), $this->warnings);
    }

    /** Whether the template compiled to code that PHP refused, or had to stop. */
    public function isBreakdown(): bool
    {
        // Smarty 5 loses its own variable for a named {foreach} in a template that is included with a scope.
        $lostLoop = $this->failure === 'Error' && preg_grep('/array key "__smarty_foreach_/', $this->warnings) !== [];
        // Smarty 2 loads a config file for the parent of a template that has none.
        $noParent = $this->failure === 'TypeError' && str_starts_with($this->detail, 'array_merge(): Argument #1');
        // Smarty 4 looks for a merged template's source in the wrong place when a block includes it.
        $lostSource = str_starts_with($this->detail, 'plugin Smarty_Resource_ is not');
        return $lostLoop || $noParent || $lostSource
            || $this->failure === 'ParseError' || $this->failure === 'fatal error';
    }

    /** Whether the two differ at most in the order of their warnings. */
    public function hasInAnyOrder(self $other): bool
    {
        return $this->output === $other->output && $this->failure === $other->failure
            && array_count_values($this->warnings) == array_count_values($other->warnings);
    }

    public function withoutNewlines(): self
    {
        $output = $this->output === null ? null : preg_replace('/\R|<br \/>|%0A/', '', $this->output);
        return new self($output, $this->warnings, $this->failure, $this->detail);
    }

    public function warnsMoreThan(self $other, string $phrase): bool
    {
        return substr_count(implode($this->warnings), $phrase) > substr_count(implode($other->warnings), $phrase);
    }

    /** Names the kind of difference, without the particulars that would split one cause into many groups. */
    public function differenceFrom(self $reference): ?string
    {
        if ($this->failure !== $reference->failure) {
            return self::generalized("{$reference->ending()}, but {$this->ending()}");
        }
        if ($this->detail !== $reference->detail) {
            return self::generalized("{$reference->ending()}, but another message");
        }
        if ($this->output !== $reference->output) {
            return 'output';
        }
        for ($at = 0; $at < max(count($this->warnings), count($reference->warnings)); $at++) {
            [$expected, $actual] = [$reference->warnings[$at] ?? 'no warning', $this->warnings[$at] ?? 'no warning'];
            if ($expected !== $actual) {
                return self::generalized("$expected, but $actual");
            }
        }
        return null;
    }

    /** @return array<string, mixed> */
    public function summary(): array
    {
        $failure = $this->failure === null ? null : "$this->failure: $this->detail";
        $summary = ['output' => $this->output, 'warnings' => $this->warnings ?: null, 'failure' => $failure];
        return array_filter($summary, static fn (mixed $part) => $part !== null);
    }

    private function ending(): string
    {
        // A compile error quotes the template before it gives the reason.
        $reason = preg_replace('/^Syntax error in template .* on line \d+ +".*" +(?=\S)/s', '', $this->detail);
        return $this->failure === null ? 'renders' : "$this->failure (" . substr($reason, 0, 60) . ')';
    }

    private static function generalized(string $text): string
    {
        return preg_replace(['/"[^"]*"|\'[^\']*\'/', '/-?\d+(\.\d+)?/', '/\s+/'], ['"…"', 'N', ' '], $text);
    }
}
