{assign var=heading value="Box $position"}
<div>{$heading}: {$setting1}, {$setting150}, {$setting300}</div>
