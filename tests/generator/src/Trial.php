<?php

declare(strict_types=1);

namespace SmartyNative\Generator;

/** A sample with what each engine made of it. */
final class Trial
{
    public function __construct(
        public readonly Sample $sample,
        public readonly Outcome $upstream,
        public readonly Outcome $native,
    ) {
    }

    /** The kind of difference, unless there is none or it is listed. */
    public function difference(): ?string
    {
        return $this->listedDifference() === null ? $this->native->differenceFrom($this->upstream) : null;
    }

    public function listedDifference(): ?ListedDifference
    {
        return $this->native->differenceFrom($this->upstream) === null ? null : ListedDifference::explaining($this);
    }

    public function __toString(): string
    {
        $outcomes = ['upstream' => $this->upstream->summary(), 'extension' => $this->native->summary()];
        return $this->sample . Report::table($outcomes);
    }
}
