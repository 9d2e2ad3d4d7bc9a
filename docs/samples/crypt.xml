<?xml version="1.0" encoding="UTF-8"?>
<tileset name="two" tilewidth="16" tileheight="16">
 <image source="../../examples/art/crypt.png"/>
</tileset>
