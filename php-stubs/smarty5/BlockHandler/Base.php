<?php

namespace Smarty\BlockHandler;

use Smarty\Template;

/** The base of cacheable block tags. */
abstract class Base implements BlockHandlerInterface
{
    /** @var bool */
    protected $cacheable = true;

    /**
     * @param array $params
     * @param string|null $content
     * @param bool $repeat
     * @return mixed
     */
    abstract public function handle($params, $content, Template $template, &$repeat);

    public function isCacheable(): bool
    {
        return $this->cacheable;
    }
}
