<?php

namespace Smarty\Filter;

use Smarty\Template;

/** A pre-, post- or output filter that an extension offers. */
interface FilterInterface
{
    /**
     * @param string $code
     * @return string
     */
    public function filter($code, Template $template);
}
