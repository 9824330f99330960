// ROS 2 looks for peers on the whole network unless it is kept from that.
import type { Project } from '../target.js';
import { runTool } from '../tools.js';

/** Fast DDS without multicast or shared memory, and with sockets on the loopback address only. */
export const LOOPBACK_PROFILE = `<?xml version="1.0" encoding="UTF-8"?>
<profiles xmlns="http://www.eprosima.com/XMLSchemas/fastRTPS_Profiles">
  <transport_descriptors>
    <transport_descriptor>
      <transport_id>loopback</transport_id>
      <type>UDPv4</type>
      <maxInitialPeersRange>100</maxInitialPeersRange>
      <interfaceWhiteList><address>127.0.0.1</address></interfaceWhiteList>
    </transport_descriptor>
  </transport_descriptors>
  <participant profile_name="loopback" is_default_profile="true">
    <rtps>
      <userTransports><transport_id>loopback</transport_id></userTransports>
      <useBuiltinTransports>false</useBuiltinTransports>
      <builtin>
        <metatrafficUnicastLocatorList>
          <locator><udpv4><address>127.0.0.1</address></udpv4></locator>
        </metatrafficUnicastLocatorList>
        <initialPeersList>
          <locator><udpv4><address>127.0.0.1</address></udpv4></locator>
        </initialPeersList>
      </builtin>
    </rtps>
  </participant>
</profiles>
`;

/** The words that start a command in a network of its own. None where the system does not allow that. */
export async function isolation(project: Pick<Project, 'folder' | 'interrupt'>): Promise<string[]> {
  const flags = process.getuid?.() === 0 ? ['--net'] : ['--net', '--map-root-user'];
  return runTool({ program: 'unshare', advice: '' }, [...flags, 'true'], project).then(
    () => ['unshare', ...flags],
    () => [],
  );
}
